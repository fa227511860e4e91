<%@ Page Language="C#" MasterPageFile="~/Gone.master" %>
